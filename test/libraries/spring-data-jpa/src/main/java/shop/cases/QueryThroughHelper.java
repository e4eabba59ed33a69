package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;
import shop.models.ReviewRepository;

@Service
@Transactional
public class QueryThroughHelper {
  @Autowired private BookRepository books;
  @Autowired private ReviewRepository reviews;

  public List<String> run() {
    return books.findAll().stream().filter(book -> isReviewed(book)).map(Book::getTitle).toList();
  }

  private boolean isReviewed(Book book) {
    return reviews.countByBookId(book.getId()) > 0;
  }
}
