package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;
import shop.models.AuthorRepository;
import shop.models.BookRepository;

@Service
@Transactional
public class BatchedQuery {
  @Autowired private AuthorRepository authors;
  @Autowired private BookRepository books;

  public List<String> run() {
    List<Integer> authorIds = books.findByStock(0).stream().map(book -> book.getAuthor().getId()).toList();
    return authors.findAllById(authorIds).stream().map(Author::getName).toList();
  }
}
