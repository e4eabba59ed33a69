package cases

import (
	"slices"

	"shop/models"
)

func (s Shop) QueryInCallback() []models.Book {
	return slices.DeleteFunc(s.allBooks(), func(book models.Book) bool {
		var complaints int64
		s.DB.Model(&models.Review{}).Where("book_id = ? and stars = 1", book.ID).Count(&complaints)
		return complaints > 0
	})
}
