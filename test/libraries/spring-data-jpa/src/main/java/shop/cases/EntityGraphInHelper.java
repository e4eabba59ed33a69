package shop.cases;

import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;
import shop.models.AuthorRepository;
import shop.models.Book;

@Service
@Transactional
public class EntityGraphInHelper {
  @Autowired private AuthorRepository authors;

  public Map<String, Integer> run() {
    return authors.findAllByOrderByName().stream().collect(Collectors.toMap(Author::getName, this::stockOf));
  }

  private int stockOf(Author author) {
    return author.getBooks().stream().mapToInt(Book::getStock).sum();
  }
}
