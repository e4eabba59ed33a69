package shop.cases;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;

@Service
@Transactional
public class FindOfOwnKey {
  @Autowired private BookRepository books;
  @Autowired private EntityManager entityManager;

  public List<String> run() {
    return books.findByStock(1).stream()
        .map(book -> entityManager.find(Book.class, book.getId()).getTitle())
        .toList();
  }
}
