package shop.cases;

import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.BookRepository;
import shop.models.SettingRepository;

@Service
@Transactional
public class FindOfFixedKey {
  @Autowired private BookRepository books;
  @Autowired private SettingRepository settings;

  public List<String> run() {
    return books.findAll().stream()
        .map(book -> book.getTitle() + settings.findById("currency").orElseThrow().getContent())
        .toList();
  }
}
