package shop.cases;

import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.AuthorRepository;
import shop.models.BookRepository;

@Service
@Transactional
public class RelationToClearedRows {
  @Autowired private AuthorRepository authors;
  @Autowired private BookRepository books;
  @Autowired private EntityManager entityManager;

  public List<String> run() {
    authors.findAll();
    entityManager.clear();
    return books.findAll().stream().map(book -> book.getAuthor().getName()).toList();
  }
}
