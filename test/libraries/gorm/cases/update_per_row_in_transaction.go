package cases

import "gorm.io/gorm"

func (s Shop) UpdatePerRowInTransaction() error {
	books := s.allBooks()
	return s.DB.Transaction(func(tx *gorm.DB) error {
		for _, book := range books {
			if err := tx.Model(&book).Update("stock", book.Stock+10).Error; err != nil {
				return err
			}
		}
		return nil
	})
}
