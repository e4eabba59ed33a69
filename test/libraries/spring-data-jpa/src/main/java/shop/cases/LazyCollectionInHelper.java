package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;
import shop.models.AuthorRepository;

@Service
@Transactional
public class LazyCollectionInHelper {
  @Autowired private AuthorRepository authors;

  public List<String> run() {
    return authors.findAll().stream().map(this::describe).toList();
  }

  private String describe(Author author) {
    return author.getName() + " wrote " + author.getBooks().size();
  }
}
