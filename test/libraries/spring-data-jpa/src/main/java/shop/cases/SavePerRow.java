package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;

@Service
@Transactional
public class SavePerRow {
  @Autowired private BookRepository books;

  public void run() {
    for (Book book : books.findByStock(0)) {
      book.setStock(10);
      books.save(book);
    }
  }
}
