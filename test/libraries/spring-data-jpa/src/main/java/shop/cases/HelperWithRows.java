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
public class HelperWithRows {
  @Autowired private BookRepository books;
  @Autowired private ReviewRepository reviews;

  public long run() {
    return countReviews(books.findAll());
  }

  private long countReviews(List<Book> shelf) {
    return shelf.stream().mapToLong(book -> reviews.countByBookId(book.getId())).sum();
  }
}
