package cases

import "shop/models"

func (s Shop) BulkInsert() error {
	var reviews []models.Review
	for _, book := range s.allBooks() {
		reviews = append(reviews, models.Review{BookID: book.ID, Stars: 3})
	}
	return s.DB.Create(&reviews).Error
}
