package shop.cases;

import jakarta.persistence.EntityManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.EagerAuthor;

@Service
@Transactional
public class EagerCollection {
  @Autowired private EntityManager entityManager;

  public int run() {
    return entityManager.createQuery("from EagerAuthor", EagerAuthor.class).getResultList().size();
  }
}
