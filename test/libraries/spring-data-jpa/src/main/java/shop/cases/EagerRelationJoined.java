package shop.cases;

import jakarta.persistence.EntityManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.Review;

@Service
@Transactional
public class EagerRelationJoined {
  @Autowired private EntityManager entityManager;

  public int run() {
    return entityManager.createQuery("select r from Review r join fetch r.book", Review.class).getResultList().size();
  }
}
