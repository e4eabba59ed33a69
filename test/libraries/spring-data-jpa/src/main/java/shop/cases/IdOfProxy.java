package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.BookRepository;

@Service
@Transactional
public class IdOfProxy {
  @Autowired private BookRepository books;

  public List<Integer> run() {
    return books.findAll().stream().map(book -> book.getAuthor().getId()).toList();
  }
}
