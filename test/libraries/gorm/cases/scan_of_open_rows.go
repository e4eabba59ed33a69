package cases

import "shop/models"

func (s Shop) ScanOfOpenRows() (books []models.Book) {
	rows, _ := s.DB.Model(&models.Book{}).Rows()
	defer rows.Close()
	for rows.Next() {
		var book models.Book
		s.DB.ScanRows(rows, &book)
		books = append(books, book)
	}
	return books
}
