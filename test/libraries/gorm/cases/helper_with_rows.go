package cases

import "shop/models"

func (s Shop) HelperWithRows() [][]string {
	var authorIDs []int
	s.DB.Model(&models.Author{}).Pluck("id", &authorIDs)
	return s.titlesBy(authorIDs)
}

func (s Shop) titlesBy(authorIDs []int) [][]string {
	titles := make([][]string, len(authorIDs))
	for index, id := range authorIDs {
		s.DB.Model(&models.Book{}).Where("author_id = ?", id).Pluck("title", &titles[index])
	}
	return titles
}
