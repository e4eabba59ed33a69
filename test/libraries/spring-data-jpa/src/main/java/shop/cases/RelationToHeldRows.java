package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.AuthorRepository;
import shop.models.BookRepository;

@Service
@Transactional
public class RelationToHeldRows {
  @Autowired private AuthorRepository authors;
  @Autowired private BookRepository books;

  public List<String> run() {
    var all = books.findAll();
    authors.findAllById(all.stream().map(book -> book.getAuthor().getId()).toList());
    return all.stream().map(book -> book.getAuthor().getName()).toList();
  }
}
