package cases

import "shop/models"

func (s Shop) JoinedRelation() (lines []string) {
	var books []models.Book
	s.DB.Joins("Author").Find(&books)
	for _, book := range books {
		lines = append(lines, book.Title+" by "+book.Author.Name)
	}
	return lines
}
