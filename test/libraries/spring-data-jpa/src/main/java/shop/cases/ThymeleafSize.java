package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import shop.models.AuthorRepository;

@Service
@Transactional
public class ThymeleafSize {
  @Autowired private AuthorRepository authors;
  @Autowired private TemplateEngine engine;

  public String run() {
    Context context = new Context();
    context.setVariable("rows", authors.findAll());
    return engine.process("ThymeleafSize", context);
  }
}
