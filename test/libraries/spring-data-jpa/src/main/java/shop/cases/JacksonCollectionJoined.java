package shop.cases;

import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.persistence.EntityManager;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Author;

@Service
@Transactional
public class JacksonCollectionJoined {
  @Autowired private EntityManager entities;

  public String run() throws Exception {
    List<Author> rows = entities.createQuery("select a from Author a join fetch a.books", Author.class).getResultList();
    return new ObjectMapper().writeValueAsString(rows);
  }
}
