package cases

import "shop/models"

func (s Shop) BatchedQuery() (authors []models.Author) {
	var authorIDs []int
	for _, book := range s.allBooks() {
		authorIDs = append(authorIDs, book.AuthorID)
	}
	s.DB.Find(&authors, authorIDs)
	return authors
}
