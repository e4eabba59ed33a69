package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;
import shop.models.ReviewRepository;

@Service
@Transactional
public class EarlyExit {
  @Autowired private BookRepository books;
  @Autowired private ReviewRepository reviews;

  public long run() {
    for (Book book : books.findAll()) {
      if (book.getStock() == 0) {
        return reviews.countByBookId(book.getId());
      }
    }
    return 0;
  }
}
