package cases

import "shop/models"

func (s Shop) EarlyExit() (author models.Author) {
	for _, book := range s.allBooks() {
		if book.Stock == 0 {
			s.DB.First(&author, book.AuthorID)
			break
		}
	}
	return author
}
