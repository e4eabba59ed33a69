package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.AuthorRepository;
import shop.models.BookRepository;

@Service
@Transactional
public class FindOfHeldRows {
  @Autowired private AuthorRepository authors;
  @Autowired private BookRepository books;

  public List<String> run() {
    authors.findAll();
    return books.findAll().stream()
        .map(book -> authors.findById(book.getAuthor().getId()).orElseThrow().getName())
        .toList();
  }
}
