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
public class QueryInMethodReference {
  @Autowired private BookRepository books;
  @Autowired private ReviewRepository reviews;

  public List<Long> run() {
    return books.findAll().stream().map(Book::getId).map(reviews::countByBookId).toList();
  }
}
