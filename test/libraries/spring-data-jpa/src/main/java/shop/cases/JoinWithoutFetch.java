package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;
import shop.models.Book;
import shop.models.BookRepository;

@Service
@Transactional
public class JoinWithoutFetch {
  @Autowired private BookRepository books;

  public List<String> run() {
    return books.findAllSortedByAuthor().stream().map(Book::getAuthor).map(Author::getName).toList();
  }
}
