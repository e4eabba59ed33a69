package cases

import "shop/models"

func (s Shop) QueryExtendedPerRow() (reviews []models.Review) {
	query := s.DB.Model(&models.Review{})
	for _, book := range s.allBooks() {
		query = query.Or("book_id = ?", book.ID)
	}
	query.Find(&reviews)
	return reviews
}
