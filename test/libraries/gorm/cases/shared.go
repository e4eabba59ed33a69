// Package cases has a method of Shop for each case, because Go can look up methods by name, but not functions.
package cases

import (
	"gorm.io/gorm"

	"shop/models"
)

type Shop struct {
	DB *gorm.DB
}

func (s Shop) allBooks() (books []models.Book) {
	s.DB.Find(&books)
	return books
}
