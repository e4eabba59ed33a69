package cases

import "shop/models"

func (s Shop) HookOfOneRow() int64 {
	var author models.CountedAuthor
	s.DB.Find(&author, 1)
	return author.BookCount
}
