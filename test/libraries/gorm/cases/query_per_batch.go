package cases

import (
	"gorm.io/gorm"

	"shop/models"
)

func (s Shop) QueryPerBatch() int64 {
	var books []models.Book
	var count int64
	s.DB.FindInBatches(&books, 100, func(tx *gorm.DB, _ int) error {
		return s.DB.Model(&models.Review{}).Count(&count).Error
	})
	return count
}
