package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import shop.models.BookRepository;

@Service
@Transactional
public class ThymeleafFragment {
  @Autowired private BookRepository books;
  @Autowired private TemplateEngine engine;

  public String run() {
    Context context = new Context();
    context.setVariable("rows", books.findAll());
    return engine.process("ThymeleafFragment", context);
  }
}
