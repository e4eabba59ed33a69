package shop.models;

import org.springframework.data.jpa.repository.JpaRepository;

public interface ReviewRepository extends JpaRepository<Review, Integer> {
  long countByBookId(Integer bookId);
}
