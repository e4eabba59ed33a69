package cases

func (s Shop) RawQueryPerRow() []float64 {
	books := s.allBooks()
	averages := make([]float64, len(books))
	for index := 0; index < len(books); index++ {
		s.DB.Raw("select avg(stars) from reviews where book_id = ?", books[index].ID).Scan(&averages[index])
	}
	return averages
}
