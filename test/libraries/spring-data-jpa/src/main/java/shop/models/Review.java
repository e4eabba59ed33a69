package shop.models;

import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;

@Entity
@Table(name = "reviews")
public class Review {
  @Id private Integer id;
  private int stars;

  @ManyToOne(fetch = FetchType.EAGER)
  private Book book;

  public Book getBook() {
    return book;
  }
}
