package cases

func (s Shop) AssociationPerRow() (counts []int64) {
	for _, book := range s.allBooks() {
		counts = append(counts, s.DB.Model(&book).Association("Reviews").Count())
	}
	return counts
}
