package shop.cases;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Book;

@Service
@Transactional
public class JacksonIgnored {
  @Autowired private EntityManager entities;

  public String run() throws Exception {
    List<Book> rows = entities.createQuery("select b from Book b", Book.class).getResultList();
    return new ObjectMapper().writeValueAsString(rows);
  }
}
