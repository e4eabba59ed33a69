package shop.cases;

import jakarta.persistence.EntityManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Sitter;

@Service
@Transactional
public class InverseOneToOne {
  @Autowired private EntityManager entityManager;

  public int run() {
    return entityManager.createQuery("from Sitter", Sitter.class).getResultList().size();
  }
}
