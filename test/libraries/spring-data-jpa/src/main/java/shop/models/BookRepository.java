package shop.models;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

public interface BookRepository extends JpaRepository<Book, Integer> {
  List<Book> findByStock(int stock);

  long countByAuthorId(Integer authorId);

  @Query("select b from Book b join fetch b.author")
  List<Book> findAllWithAuthor();

  @Query("select b from Book b join b.author a order by a.name")
  List<Book> findAllSortedByAuthor();

  @Modifying
  @Query("update Book b set b.stock = :stock where b.id in :ids")
  int updateStock(List<Integer> ids, int stock);
}
