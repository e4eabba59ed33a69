package cases

import "shop/models"

func (s Shop) QueryThroughHelper() map[string]int {
	ratings := map[string]int{}
	for _, book := range s.allBooks() {
		ratings[book.Title] = s.bestRating(book.ID)
	}
	return ratings
}

func (s Shop) bestRating(bookID int) int {
	var review models.Review
	s.DB.Where("book_id = ?", bookID).Order("stars desc").Take(&review)
	return review.Stars
}
