package shop.models;

import java.util.List;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;

public interface AuthorRepository extends JpaRepository<Author, Integer> {
  @EntityGraph(attributePaths = "books")
  List<Author> findAllByOrderByName();
}
