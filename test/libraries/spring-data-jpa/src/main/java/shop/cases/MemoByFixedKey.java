package shop.cases;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;
import shop.models.BookRepository;
import shop.models.Setting;
import shop.models.SettingRepository;

@Service
@Transactional
public class MemoByFixedKey {
  @Autowired private BookRepository books;
  @Autowired private SettingRepository settings;

  public List<String> run() {
    Map<String, Setting> known = new HashMap<>();
    List<String> labels = new ArrayList<>();
    for (Book book : books.findAll()) {
      Setting currency = known.computeIfAbsent("currency", name -> settings.findById(name).orElseThrow());
      labels.add(book.getTitle() + " in " + currency.getContent());
    }
    return labels;
  }
}
