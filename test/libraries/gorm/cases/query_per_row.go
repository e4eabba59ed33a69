package cases

import "shop/models"

func (s Shop) QueryPerRow() (names []string) {
	for _, book := range s.allBooks() {
		var author models.Author
		s.DB.First(&author, book.AuthorID)
		names = append(names, author.Name)
	}
	return names
}
