package shop.cases;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import shop.models.ReviewRepository;

@Service
@Transactional
public class EagerRelationBesideGraph {
  @Autowired private ReviewRepository reviews;

  public int run() {
    return reviews.findByStarsLessThan(9).size();
  }
}
