package models

import "gorm.io/gorm"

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

type CountedAuthor struct {
	ID        int
	BookCount int64 `gorm:"-"`
}

func (CountedAuthor) TableName() string { return "authors" }

func (author *CountedAuthor) AfterFind(tx *gorm.DB) error {
	return tx.Model(&Book{}).Where("author_id = ?", author.ID).Count(&author.BookCount).Error
}
