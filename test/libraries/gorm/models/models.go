package models

type Setting struct {
	Name    string `gorm:"primaryKey"`
	Content string
}

type Author struct {
	ID    int
	Name  string
	Books []Book
}

type Book struct {
	ID       int
	Title    string
	Stock    int
	AuthorID int
	Author   *Author
	Reviews  []Review
}

type Review struct {
	ID     int
	Stars  int
	BookID int
}
