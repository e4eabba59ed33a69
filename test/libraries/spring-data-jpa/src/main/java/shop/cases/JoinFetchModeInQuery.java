package shop.cases;

import jakarta.persistence.EntityManager;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.JoinedReview;

@Service
@Transactional
public class JoinFetchModeInQuery {
  @Autowired private EntityManager entityManager;

  public int run() {
    return entityManager.createQuery("from JoinedReview", JoinedReview.class).getResultList().size();
  }
}
