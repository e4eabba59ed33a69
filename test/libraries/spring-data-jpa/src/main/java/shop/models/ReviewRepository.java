package shop.models;

import java.util.List;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

public interface ReviewRepository extends JpaRepository<Review, Integer> {
  long countByBookId(Integer bookId);

  List<Review> findByBookId(Integer bookId);

  List<Review> findByStarsGreaterThan(int stars);

  @EntityGraph(attributePaths = "stars")
  List<Review> findByStarsLessThan(int stars);
}
