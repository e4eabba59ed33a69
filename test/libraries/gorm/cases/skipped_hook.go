package cases

import (
	"gorm.io/gorm"

	"shop/models"
)

func (s Shop) SkippedHook() int {
	var authors []models.CountedAuthor
	s.DB.Session(&gorm.Session{SkipHooks: true}).Find(&authors)
	return len(authors)
}
