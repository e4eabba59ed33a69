package shop.models;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import java.util.List;

@Entity
@Table(name = "authors")
public class EagerAuthor {
  @Id private Integer id;

  @OneToMany(fetch = FetchType.EAGER)
  @JoinColumn(name = "author_id", insertable = false, updatable = false)
  private List<Book> books;
}
