package cases

import "shop/models"

func (s Shop) QueryInHook() int {
	var authors []models.CountedAuthor
	s.DB.Find(&authors)
	return len(authors)
}
