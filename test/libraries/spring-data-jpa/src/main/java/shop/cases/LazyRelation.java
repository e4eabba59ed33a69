package shop.cases;

import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;

@Service
@Transactional
public class LazyRelation {
  @Autowired private BookRepository books;

  public List<String> run() {
    List<String> lines = new ArrayList<>();
    for (Book book : books.findAll()) {
      lines.add(book.getTitle() + " by " + book.getAuthor().getName());
    }
    return lines;
  }
}
