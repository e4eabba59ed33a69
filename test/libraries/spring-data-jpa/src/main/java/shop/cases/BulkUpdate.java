package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;

@Service
@Transactional
public class BulkUpdate {
  @Autowired private BookRepository books;

  public int run() {
    return books.updateStock(books.findByStock(0).stream().map(Book::getId).toList(), 10);
  }
}
