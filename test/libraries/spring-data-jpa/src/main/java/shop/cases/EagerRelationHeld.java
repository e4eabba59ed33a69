package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.BookRepository;
import shop.models.ReviewRepository;

@Service
@Transactional
public class EagerRelationHeld {
  @Autowired private BookRepository books;
  @Autowired private ReviewRepository reviews;

  public int run() {
    books.findAll();
    return reviews.findAll().size();
  }
}
