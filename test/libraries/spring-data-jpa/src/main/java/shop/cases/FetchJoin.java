package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.BookRepository;

@Service
@Transactional
public class FetchJoin {
  @Autowired private BookRepository books;

  public List<String> run() {
    return books.findAllWithAuthor().stream().map(book -> book.getAuthor().getName()).toList();
  }
}
