package cases

import "shop/models"

func (s Shop) PreloadedRelation() map[string]int {
	var authors []models.Author
	s.DB.Preload("Books").Find(&authors)
	counts := map[string]int{}
	for _, author := range authors {
		counts[author.Name] = len(author.Books)
	}
	return counts
}
