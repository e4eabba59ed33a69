package shop.cases;

import java.util.HashMap;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;
import shop.models.AuthorRepository;
import shop.models.BookRepository;

@Service
@Transactional
public class QueryPerRow {
  @Autowired private AuthorRepository authors;
  @Autowired private BookRepository books;

  public Map<String, Long> run() {
    Map<String, Long> counts = new HashMap<>();
    for (Author author : authors.findAll()) {
      counts.put(author.getName(), books.countByAuthorId(author.getId()));
    }
    return counts;
  }
}
