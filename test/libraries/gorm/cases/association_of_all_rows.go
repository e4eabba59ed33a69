package cases

import "shop/models"

func (s Shop) AssociationOfAllRows() int {
	books := s.allBooks()
	var reviews []models.Review
	s.DB.Model(&books).Association("Reviews").Find(&reviews)
	return len(reviews)
}
